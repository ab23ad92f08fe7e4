// What each family of dialects defines and refers to by name.

export { CITRIX_REFERENCES, EXOS_REFERENCES, GAIA_REFERENCES } from './commands';
export { FORTIOS_REFERENCES } from './fortios';
export { IOS_REFERENCES } from './ios';
export { JUNOS_REFERENCES } from './junos';
export { SRLINUX_REFERENCES, SROS_REFERENCES } from './nokia';
export { PANOS_REFERENCES } from './panos';
export {
  CADDY_REFERENCES,
  DEBIAN_REFERENCES,
  HAPROXY_REFERENCES,
  SSH_REFERENCES,
  UCI_REFERENCES,
} from './servers';
export { VRP_REFERENCES } from './vrp';
export { VYOS_REFERENCES } from './vyos';
