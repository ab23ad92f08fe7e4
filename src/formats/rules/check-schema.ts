import { z } from 'zod';
import { FORMATS } from '..';
import { type Check, SEVERITIES } from './check';
import { globs, word } from './schema-parts';

const filter = z.string().trim().min(1);

export const checkSchema: z.ZodType<Check> = z
  .strictObject({
    id: word.describe('The name of this check, shown with its problems.'),
    // The list is for completion. A rule of this file is a format too.
    format: z
      .union([z.enum(FORMATS.map(({ id }) => id)), word])
      .optional()
      .describe('The format or rule whose blocks it checks. Without it, every format.'),
    files: globs
      .optional()
      .describe('Globs for the files it checks, from the folder of this file.'),
    kind: z
      .string()
      .regex(/^[^\s,]+(?:, ?[^\s,]+)*$/, 'Name a kind, or several with commas between them.')
      .optional()
      .describe(
        "The kind of block, such as interface or statement. Without it, the format's records.",
      ),
    where: filter.optional().describe('A filter for the blocks that it applies to.'),
    require: filter.optional().describe('A filter that each of those blocks must match.'),
    some: filter.optional().describe('A filter that some block of the file must match.'),
    message: z.string().min(1).describe('What to report, with {field} for a field of the block.'),
    severity: z.enum(SEVERITIES).optional().describe('The default is "warning".'),
  })
  .superRefine(({ require, some }, context) => {
    if ((require === undefined) === (some === undefined))
      context.addIssue('A check needs "require" or "some", and not both.');
  });
