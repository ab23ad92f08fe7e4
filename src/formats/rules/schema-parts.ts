import { z } from 'zod';
import { messageOf } from '../../engine/errors';
import { globPattern } from './glob';

/** A string that must compile. */
export function compiled(compile: (source: string) => unknown): z.ZodString {
  return z
    .string()
    .min(1)
    .superRefine((source, context) => {
      try {
        compile(source);
      } catch (error) {
        context.addIssue(messageOf(error));
      }
    });
}

export const globs = z.array(compiled(globPattern));
export const word = z
  .string()
  .regex(/^[\w.-]{1,64}$/, 'Use letters, digits, "_", "." and "-" only.');
