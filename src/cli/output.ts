import type { OptionSpecs, OptionValues } from '../api/option-spec';
import { WRITE_OPTIONS } from '../api/options';
import type { ResultSpec, Service } from '../api/service';
import type { Query } from '../api/types';
import { stdout } from './terminal';

export const OUTPUT_OPTIONS = {
  output: {
    type: 'text',
    flags: '-o, --output',
    value: 'file',
    about: 'write to a file; a name ending in .gz is compressed',
  },
  ...WRITE_OPTIONS,
} as const satisfies OptionSpecs;

/** Writes the result to standard output, or to the file that `-o` names. */
export async function deliver(
  service: Service,
  query: Query,
  spec: ResultSpec,
  { output = '-', force = false }: OptionValues<typeof OUTPUT_OPTIONS>,
): Promise<void> {
  if (output === '-') await service.print(query, spec, stdout);
  else await service.write(query, spec, { location: output, force });
}
