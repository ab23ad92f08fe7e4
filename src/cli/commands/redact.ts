import { defineCommand } from '../command';
import { deliver, OUTPUT_OPTIONS } from '../output';

export const addRedact = defineCommand({
  name: 'redact',
  about: 'print whole files, with passwords and keys of known forms replaced',
  examples: ['redact switch.cfg', 'redact -o ticket.log app.log'],
  options: OUTPUT_OPTIONS,
  isForWholeFiles: true,
  run: (service, query, flags) => deliver(service, query, { redactedFiles: {} }, flags),
});
