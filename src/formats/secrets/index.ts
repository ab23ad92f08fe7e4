import { CONFIG_SECRETS } from './config';
import type { SecretKind } from './secret-kind';
import { TEXT_SECRETS } from './text';

export const SECRET_KINDS: readonly SecretKind[] = [...CONFIG_SECRETS, ...TEXT_SECRETS];
export { ARMOURED_SECRETS } from './text';
