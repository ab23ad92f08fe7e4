import type { Block } from '../../engine/blocks/block';
import type { Format } from '../../engine/blocks/format';
import type { Tree } from '../../engine/blocks/tree';
import { detach } from '../../engine/lines/bytes';
import type { Pattern } from '../../engine/lines/pattern';
import type { Check, ScopedCheck } from '../../formats/rules/check';
import { globPattern } from '../../formats/rules/glob';
import { Template } from '../export/template';
import { compileFilter } from '../filter/compile';
import { type Observer, quietly, runOn } from '../runtime/run';
import { select } from '../select/select';
import type { Finding } from './finding';
import { filtersOf } from './validate';
import { UnknownNames } from './unknown-names';

/** The fields that a message about a whole file can have. */
const FILE_FIELDS = ['file', '@file', 'device'];

function allOf(...filters: (string | undefined)[]): string {
  return filters.flatMap((filter) => (filter === undefined ? [] : `(${filter})`)).join(' ');
}

/** One check, over all the files of a run. */
class Checker {
  readonly unknown: UnknownNames;
  private readonly globs: readonly Pattern[] | undefined;
  private readonly message: Template;

  constructor(readonly check: Check) {
    const kinds = check.kind?.split(',').map((kind) => kind.trim().toLowerCase());
    this.globs = check.files?.map(globPattern);
    this.message = new Template(check.message);
    const fields = filtersOf(check).flatMap(([, filter]) => compileFilter(filter).fields);
    this.unknown = new UnknownNames(kinds ?? [], [...fields, ...this.message.fields]);
  }

  /** The file may be a capture, which holds text in the check's format. */
  mayApplyTo({ format }: Tree, path: string): boolean {
    if (this.globs && !this.globs.some((glob) => glob.test(path))) return false;
    return this.takes(format) || format.holdsOtherFormats === true;
  }

  async run(tree: Tree, observer: Observer): Promise<Finding[]> {
    const { id, kind, where, require, some, severity = 'warning' } = this.check;
    const findings: Finding[] = [];
    const report = (line: number, block: Pick<Block, 'field'>): void => {
      const message = detach(this.message.fill(block, findings.length + 1));
      findings.push({ file: tree.source.name, line, message, severity, check: id });
    };
    const each = (filter: string | undefined, take: (block: Block) => void): Promise<void> =>
      select(
        quietly(runOn([tree], observer)),
        { kind, where: filter },
        { add: (block) => this.takes(block.format) && take(block) },
      );

    const parts = this.partsOf(tree);
    if (parts.length === 0) return [];
    for (const { format } of [tree, ...parts]) this.unknown.seeFormat(format);
    if (!this.unknown.isEmpty) await each(undefined, (block) => this.unknown.seeBlock(block));
    if (require !== undefined) {
      await each(allOf(where, `not (${require})`), (block) => report(block.startLine, block));
      return findings;
    }
    const satisfied = new Set<number>();
    await each(allOf(where, some), ({ id }) => satisfied.add(tree.rootOf(id)));
    for (const { command, first, isWhole } of parts) {
      if (!isWhole || (command ? satisfied.has(command.id) : satisfied.size > 0)) continue;
      const field: Block['field'] = (key) =>
        FILE_FIELDS.includes(key) ? first?.field(key) : undefined;
      report(command?.startLine ?? 1, { field });
    }
    return findings;
  }

  /** The file itself if it is in the check's format, or else the output of commands that is. */
  private partsOf(
    tree: Tree,
  ): { format: Format; command?: Block; first?: Block; isWhole: boolean }[] {
    if (this.takes(tree.format)) {
      const [first] = tree.childrenOf();
      return [{ format: tree.format, first, isWhole: true }];
    }
    return [...tree.childrenOf()].flatMap((command) => {
      const [first] = command.children();
      if (!first || !this.takes(first.format)) return [];
      const isWhole = first.format.references?.printsWhole?.test(command.name) === true;
      return { format: first.format, command, first, isWhole };
    });
  }

  private takes({ id, dialect }: Format): boolean {
    return [undefined, id, dialect].includes(this.check.format);
  }
}

/** Runs the user's checks on trees, and remembers what was wrong with the checks themselves. */
export class HouseChecks {
  /** By place in the rule files. A check with a mistake has no checker. */
  private readonly met = new Map<string, { scoped: ScopedCheck; checker: Checker | undefined }>();
  private readonly checkers = new Map<Check, Checker>();

  appliesTo(tree: Tree, checks: readonly ScopedCheck[]): boolean {
    return this.checkersFor(tree, checks).length > 0;
  }

  async run(tree: Tree, checks: readonly ScopedCheck[], observer: Observer): Promise<Finding[]> {
    const findings: Finding[][] = [];
    for (const checker of this.checkersFor(tree, checks))
      findings.push(await checker.run(tree, observer));
    return findings.flat();
  }

  /** What is wrong with the checks, at their places in the rule files. A mere doubt is an `info`. */
  faults(): Finding[] {
    return [...this.met.values()].flatMap(
      ({ scoped: { origin: file, line }, checker }): Finding[] => {
        if (!checker)
          return [
            {
              file,
              line,
              message: 'A check was not run, since it has a mistake.',
              severity: 'error',
            },
          ];
        const { id, format } = checker.check;
        return checker.unknown.list(format !== undefined).map(({ description, isSure }) => ({
          file,
          line,
          message: `The check "${id}" names ${description}`,
          severity: isSure ? 'error' : 'info',
          check: id,
        }));
      },
    );
  }

  private checkersFor(tree: Tree, checks: readonly ScopedCheck[]): Checker[] {
    return checks.flatMap((scoped) => {
      const { check, origin, line, path } = scoped;
      const checker = check && (this.checkers.get(check) ?? new Checker(check));
      if (checker) this.checkers.set(checker.check, checker);
      this.met.set(`${origin} ${line} ${check?.id}`, { scoped, checker });
      return checker?.mayApplyTo(tree, path) ? checker : [];
    });
  }
}
