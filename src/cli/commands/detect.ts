import { defineCommand } from '../command';
import { oneLine, print } from '../terminal';

export const addDetect = defineCommand({
  name: 'detect',
  about: "print a file's format, or none",
  examples: ['detect backup.txt', 'detect --explain backup.txt'],
  options: { explain: { type: 'flag', about: 'say which format or rule was chosen, and why' } },
  isForWholeFiles: true,
  async run(service, _, { explain }) {
    const isOneFile = await service.isOneFile();
    for (const { file, format, reasons } of await service.detect()) {
      print(isOneFile ? `${format}\n` : `${format}\t${oneLine(file)}\n`);
      if (explain) for (const line of reasons) print(`  ${oneLine(line)}\n`);
    }
  },
});
