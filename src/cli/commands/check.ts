import { defineCommand } from '../command';
import { oneLine, print, setExitCode } from '../terminal';

export const addCheck = defineCommand({
  name: 'check',
  about: 'list damage and references to nothing; exit 1 if there is any',
  examples: ['check reads.fastq', 'check configs/'],
  options: {},
  isForWholeFiles: true,
  async run(service) {
    await service.check((file, { line, message }) => {
      setExitCode(1);
      print(`${oneLine(`${file}:${line}: ${message}`)}\n`);
    });
  },
});
