import type { OptionSpecs, OptionValues } from '../api/option-spec';
import { WRITE_OPTIONS } from '../api/options';
import type { Product, Service } from '../api/service';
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
  product: Product,
  { output = '-', force = false }: OptionValues<typeof OUTPUT_OPTIONS>,
): Promise<void> {
  if (output === '-') await service.print(query, product, stdout);
  else await service.write(query, product, { location: output, force });
}
