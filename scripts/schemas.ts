import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { schemaOf } from '../src/api/option-spec';
import { ARGUMENTS } from '../src/editor/commands/argument-specs';
import { ruleFileJsonSchema } from '../src/formats/rules/schema';
import { DIST } from './paths';

/** Completes and checks the `args` of our commands in a user's key bindings. */
function keybindingsSchema(): object {
  const entries = Object.entries(ARGUMENTS).map(([name, spec]) => [name, schemaOf(spec)] as const);
  const args = { properties: Object.fromEntries(entries), additionalProperties: false };
  const isOurs = { required: ['command'], properties: { command: { pattern: '^blockwise\\.' } } };
  return { items: { if: isOurs, then: { properties: { args } } } };
}

export function writeSchemas(): void {
  const schemas = { rules: ruleFileJsonSchema(), keybindings: keybindingsSchema() };
  for (const [name, schema] of Object.entries(schemas))
    writeFileSync(join(DIST, `${name}.schema.json`), JSON.stringify(schema, undefined, 2));
}
