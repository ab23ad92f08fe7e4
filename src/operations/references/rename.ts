import type { Entity } from './occurrences';

/** Why a thing cannot be renamed at all, if it cannot. */
export function whyNotRenamable({ namespace, name }: Entity): string | undefined {
  const { what, isImplicit, builtIn } = namespace;
  if (isImplicit)
    return `The ${what} "${name}" cannot be renamed: a config can name it in ranges and other ways that are not followed.`;
  return builtIn?.test(name) ? `The ${what} "${name}" is built in.` : undefined;
}

/** Why a thing cannot take this name, if it cannot. */
export function whyNotNamed(entity: Entity, name: string): string | undefined {
  const { config, namespace, scope, definitions, uses } = entity;
  const { what, builtIn, shape } = namespace;
  const isQuoted = [...definitions, ...uses].every((it) => it.isQuoted);
  const marks = isQuoted ? '' : ` \t{};[]${config.syntax.punctuation ?? ''}`;
  const unfit = Array.from(`"'\\\r\n${marks}`).find((mark) => name.includes(mark));
  if (name.trim() === '') return 'Give a name.';
  if (unfit !== undefined)
    return `This name cannot hold ${/\s/.test(unfit) ? 'a space' : `the character ${unfit}`}.`;
  if (/^\d+$/.test(entity.name) && definitions.length > 0 && !/^\d+$/.test(name))
    return `The ${what} ${entity.name} is numbered, so give a number.`;
  if (shape?.test(name) === false || builtIn?.test(name))
    return `"${name}" is reserved or has another meaning here. Choose another name.`;
  // A misspelt use has no definition, and may well take a name that has one.
  const other = definitions.length > 0 ? config.lookUp(namespace, name, scope) : undefined;
  const isTaken = other && other !== entity && other.definitions.length > 0;
  if (!isTaken || (other.scope !== scope && other.scope !== '' && scope !== '')) return undefined;
  return `The ${other.namespace.what} "${name}" is already defined, at line ${other.definitions[0]?.line}.`;
}
