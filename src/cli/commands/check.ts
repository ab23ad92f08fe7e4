import { defineCommand, JSON_OPTION } from '../command';
import { oneLine, print, setExitCode } from '../terminal';

export const addCheck = defineCommand({
  name: 'check',
  about: 'list damage, references to nothing and failed checks; exit 1 if there is any',
  examples: ['check reads.fastq', 'check configs/', 'check --rules checks.json --json configs/'],
  options: JSON_OPTION,
  isForWholeFiles: true,
  async run(service, _, { json }) {
    let count = 0;
    await service.check((finding) => {
      const { file, line, message } = finding;
      setExitCode(1);
      if (json) print(`${count++ > 0 ? ',' : '['}\n${JSON.stringify(finding)}`);
      else print(`${oneLine(`${file}:${line}: ${message}`)}\n`);
    });
    if (json) print(count > 0 ? '\n]\n' : '[]\n');
  },
});
