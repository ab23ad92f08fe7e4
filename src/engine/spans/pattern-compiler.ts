import { Start, Step, STEP_SIZE } from '../kernel/batch-codes';
import { BRANCH_LIMIT, PATTERN_SIZE } from '../kernel/memory';
import { encode } from '../lines/bytes';
import { exactByteOf, flattened, type LiteralByte } from './literals';
import { type CharacterSet, type PatternNode, union } from './pattern-syntax';

const WORDS_IN_STEP = STEP_SIZE / 4;
const LITERAL_BYTES = 8;
const UNBOUNDED = 1 << 28;

type Repeat = Extract<PatternNode, { type: 'repeat' }>;

class Unsupported extends Error {}

function mayBeEmpty(node: PatternNode): boolean {
  if (node.type === 'sequence') return node.parts.every(mayBeEmpty);
  if (node.type === 'choice') return node.parts.some(mayBeEmpty);
  if (node.type === 'repeat') return node.fewest === 0 || mayBeEmpty(node.part);
  if (node.type === 'group') return mayBeEmpty(node.part);
  return node.type !== 'set' && node.type !== 'character' && node.type !== 'unknown';
}

/** The sets that a match's first character is in. */
function firstSets(node: PatternNode): CharacterSet[] {
  if (node.type === 'set') return [node];
  if (node.type === 'character') return [{ ...union([]), hasOthers: true }];
  if (node.type === 'repeat' || node.type === 'group') return firstSets(node.part);
  if (node.type === 'choice') return node.parts.flatMap(firstSets);
  if (node.type !== 'sequence') return [];
  const solid = node.parts.findIndex((part) => !mayBeEmpty(part));
  return node.parts.slice(0, solid < 0 ? undefined : solid + 1).flatMap(firstSets);
}

function tableOf({ ascii }: CharacterSet): Uint8Array {
  const table = new Uint8Array(16);
  for (let code = 0; code < 128; code++)
    if (ascii[code]) (table[code & 15] as number) |= 1 << (code >> 4);
  return table;
}

/** Turns a pattern into the kernel's steps, as batch-codes.ts describes them. */
class PatternCompiler {
  private readonly code: number[] = [];
  /** The bytes that the next `Step.Literal` will take. */
  private pending: LiteralByte[] = [];
  /** Inside a repeat or a look ahead, engines differ on what a group holds. */
  private mayNoteGroup = true;

  constructor(private readonly notesGroups: boolean) {}

  compile(pattern: PatternNode): Int32Array {
    const first = union(firstSets(pattern));
    const anchoring = flattened(pattern)[0]?.type === 'start' ? Start.AtLine : 0;
    this.emit(
      Step.Run,
      anchoring | (mayBeEmpty(pattern) ? Start.Anywhere : 0),
      0,
      +first.hasOthers,
      tableOf(first),
    );
    this.write(pattern);
    this.emit(Step.Done);
    return Int32Array.from(this.code);
  }

  /** Where the next step will be. */
  private place(): number {
    const bytes = this.pending.splice(0);
    for (let at = 0; at < bytes.length; at += LITERAL_BYTES) {
      const piece = bytes.slice(at, at + LITERAL_BYTES);
      const data = new Uint8Array(16);
      piece.forEach(({ value, fixed }, i) => ([data[i], data[i + LITERAL_BYTES]] = [value, fixed]));
      this.emit(Step.Literal, piece.length, 0, 0, data);
    }
    return this.code.length;
  }

  private emit(step: Step, a = 0, b = 0, c = 0, data: Uint8Array = new Uint8Array(16)): number {
    const place = this.place();
    if ((place + WORDS_IN_STEP) * 4 > PATTERN_SIZE) throw new Unsupported();
    this.code.push(step, a, b, c, ...new Int32Array(data.buffer));
    return place;
  }

  /** Makes a step lead to a place, by default to the next one that is written. */
  private aim(step: number, target = this.place()): void {
    this.code[step + 1] = (target - step) * 4;
  }

  private write(node: PatternNode): void {
    switch (node.type) {
      case 'set':
        return this.run(node, 1, 1);
      case 'character':
        return this.character(node.cases);
      case 'sequence':
        return node.parts.forEach((part) => this.write(part));
      case 'choice':
        return this.choice(node.parts);
      case 'repeat':
        return this.repeat(node);
      case 'group':
        return this.group(node.part, node.number);
      case 'look':
        return this.look(node.part, node.holds);
      case 'start':
      case 'end':
        return void this.emit(node.type === 'start' ? Step.LineStart : Step.LineEnd);
      case 'edge':
      case 'no edge':
        return void this.emit(Step.WordEdge, Number(node.type === 'edge'));
      case 'unknown':
        throw new Unsupported();
    }
  }

  private run(set: CharacterSet, fewest: number, most: number): void {
    const byte = most === 1 && fewest === 1 ? exactByteOf(set) : undefined;
    if (byte) this.pending.push(byte);
    else this.emit(Step.Run, fewest, Math.min(most, UNBOUNDED), +set.hasOthers, tableOf(set));
  }

  private character([only = '', other]: readonly string[]): void {
    if (other !== undefined) throw new Unsupported();
    for (const value of encode(only)) this.pending.push({ value, fixed: 0xff });
  }

  private choice(options: readonly PatternNode[]): void {
    const jumps = options.slice(0, -1).map((option) => {
      const branch = this.emit(Step.Branch);
      this.write(option);
      const jump = this.emit(Step.Jump);
      this.aim(branch);
      return jump;
    });
    this.write(options.at(-1) as PatternNode);
    for (const jump of jumps) this.aim(jump);
  }

  private repeat({ part, fewest, most, isLazy }: Repeat): void {
    if (part.type === 'set' && !isLazy) return this.run(part, fewest, most);
    if (mayBeEmpty(part) && (most > 1 || this.notesGroups)) throw new Unsupported();
    const { mayNoteGroup } = this;
    this.mayNoteGroup &&= most <= 1;
    for (let count = 0; count < fewest; count++) this.write(part);
    const exits: number[] = [];
    for (let count = most === Infinity ? 1 : most - fewest; count > 0; count--) {
      const branch = this.emit(Step.Branch);
      exits.push(isLazy ? this.emit(Step.Jump) : branch);
      if (isLazy) this.aim(branch);
      this.write(part);
      if (most === Infinity) this.aim(this.emit(Step.Jump), branch);
    }
    for (const exit of exits) this.aim(exit);
    this.mayNoteGroup = mayNoteGroup;
  }

  private group(part: PatternNode, number: number): void {
    if (!this.notesGroups) return this.write(part);
    if (!this.mayNoteGroup || 2 * number > BRANCH_LIMIT) throw new Unsupported();
    this.emit(Step.Group, 2 * number);
    this.write(part);
    this.emit(Step.Group, 2 * number + 1);
  }

  private look(part: PatternNode, holds: boolean): void {
    const { mayNoteGroup } = this;
    const look = this.emit(Step.Look, 0, Number(holds));
    this.mayNoteGroup = false;
    this.write(part);
    this.mayNoteGroup = mayNoteGroup;
    this.emit(Step.Done);
    this.aim(look);
  }
}

/** A pattern as the kernel runs it, or nothing if the kernel cannot. */
export function compilePattern(pattern: PatternNode, notesGroups: boolean): Int32Array | undefined {
  try {
    return new PatternCompiler(notesGroups).compile(pattern);
  } catch (error) {
    if (error instanceof Unsupported) return undefined;
    throw error;
  }
}
