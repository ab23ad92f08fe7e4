import { Flag } from '../../engine/blocks/block-index';
import { type Builder, joinedProblem } from '../../engine/blocks/builder';
import { byteOf, isDigit, isLetter, SPACE } from '../../engine/lines/bytes';
import { type Kind, kindFamily } from '../../engine/blocks/kind';
import type { Line } from '../../engine/lines/line';
import type { LineReader } from '../../engine/lines/line-reader';
import { WordCache } from '../../engine/lines/word-cache';
import { atomKind, chainKind, entryKind, modelKind, recordKind } from './pdb-kinds';
import { atomFromWords, END_OF_COORDINATES, hasUsualColumns, isInColumns } from './pdb-atom';

/** The records of the wwPDB format, past and present, less the digit that some end in. */
export const RECORDS = `HEADER OBSLTE TITLE SPLIT CAVEAT COMPND SOURCE KEYWDS EXPDTA NUMMDL MDLTYP
  AUTHOR REVDAT SPRSDE JRNL REMARK DBREF SEQADV SEQRES MODRES FTNOTE HET HETNAM HETSYN FORMUL HELIX
  SHEET TURN SSBOND LINK LINKR HYDBND SLTBRG CISPEP SITE CRYST ORIGX SCALE MTRIX TVECT MODEL ATOM
  ANISOU SIGATM SIGUIJ TER HETATM ENDMDL CONECT MASTER END USER`.split(/\s+/);

const recordNamed = new WordCache((word) => RECORDS.find((name) => name === word.toUpperCase()));
const kindOf = kindFamily(recordKind);
const RUN_KINDS = new Map(RECORDS.map((name) => [name, kindOf(name)]));
RUN_KINDS.set('CRYST', kindOf('CRYST1'));

function recordOf({ bytes, lead, end }: Line): string | undefined {
  const limit = Math.min(end, lead + 6);
  let at = lead;
  while (at < limit && isLetter(bytes[at] as number)) at++;
  return recordNamed.get(bytes, lead, at);
}

const CHAIN_COLUMN = 21;
const WRAPPED_NOTE =
  'This line is no record, and is not read. It may be the wrapped end of the one above.';
const JOINED_END = /^\s*END\s*(?:HEADER|TITLE|COMPND|REMARK|CRYST1|MODEL|ATOM|HETATM)\s/;

/**
 * Reads PDB, where most blocks have no header: what a line opens depends on the lines before it.
 * An entry holds models, either holds parts (chains and runs of one record), and parts hold atoms.
 */
export class PdbReader implements LineReader {
  /** Whether the open entry has had its header or an atom. If so, the next header starts a new entry. */
  private begun = false;
  /** The first line of the open model, or 0. */
  private modelLine = 0;
  /** What the open part is: a record's name, or the byte that names a chain. */
  private part: string | number | undefined = undefined;
  private readonly chains = new Set<number>();

  constructor(private readonly out: Builder) {}

  line(line: Line): void {
    const { out } = this;
    const record = recordOf(line);
    if ((record ?? 'END') === 'END' && line.startsWith('end') && JOINED_END.test(line.text)) {
      out.problem(line.number, joinedProblem('entry'));
      if (out.depth > 0) this.inEntry('END', line);
      return;
    }
    if (record === undefined) {
      if (out.depth > 0 && isDigit(line.first)) out.note(WRAPPED_NOTE, line.number);
      if (!line.blank) out.content(line);
      return;
    }
    if (record === 'HEADER' && this.begun) this.end();
    if (out.depth === 0) {
      // A title such as "Model of the site" is no record, and END alone opens no entry.
      if (record === 'END' || /^\s*[A-Z][a-z]+ \S/.test(line.text)) return;
      out.open(entryKind, line, record === 'HEADER' ? undefined : Flag.Record);
      if (record === 'HEADER') {
        this.begun = true;
        return;
      }
    }
    this.inEntry(record, line);
  }

  end(): void {
    this.closeOpenModel();
    this.out.closeTo(0);
    this.begun = false;
  }

  private inEntry(record: string, line: Line): void {
    const { out } = this;
    switch (record) {
      case 'ATOM':
      case 'HETATM':
        this.atom(record, line);
        break;
      case 'ANISOU':
      case 'SIGATM':
      case 'SIGUIJ':
        out.content(line);
        break;
      case 'TER':
        if (typeof this.part === 'number') out.closeWith(line);
        else this.closePart(line);
        this.part = undefined;
        break;
      case 'MODEL':
        this.closeOpenModel();
        out.open(modelKind, line);
        this.modelLine = line.number;
        break;
      case 'ENDMDL':
        this.endModel(line);
        break;
      case 'END':
        this.closeOpenModel();
        out.closeWith(line);
        this.begun = false;
        break;
      default:
        if (record === 'HEADER') this.begun = true;
        this.continuePart(record, RUN_KINDS.get(record) as Kind, line);
    }
  }

  private atom(record: string, line: Line): void {
    const { out } = this;
    const chain = hasUsualColumns(line) ? line.at(CHAIN_COLUMN) : this.chainOfUnusual(line);
    if (chain !== this.part) {
      // Water and ligands come after the chains have ended, under those chains' names or none.
      const isOutsideChain = this.chains.has(chain) || (chain === SPACE && this.chains.size > 0);
      if (record === 'HETATM' && isOutsideChain) {
        this.continuePart(record, RUN_KINDS.get(record) as Kind, line);
      } else {
        this.continuePart(chain, chainKind, line);
        this.chains.add(chain);
      }
      this.begun = true;
    }
    out.open(atomKind, line, 0);
    out.close();
  }

  /** The byte that names the chain of an atom whose columns may be lost. Notes or reports the fault. */
  private chainOfUnusual(line: Line): number {
    const text = line.text.trim();
    // No-break spaces take two bytes each, so the column is counted in the text.
    if (isInColumns(text)) return byteOf(text.charAt(CHAIN_COLUMN).trim() || ' ');
    // A line that was cut inside its last coordinate still has its first two in place.
    const isCut =
      text.length < END_OF_COORDINATES && /^.{26} {4}(?:[ \d-]{4}\.\d{3}){2}/.test(text);
    const atom = isCut ? undefined : atomFromWords(text);
    if (atom) {
      this.out.note(
        'This atom is not in the columns that PDB fixes. Such atoms are read by their words.',
        line.number,
      );
      return byteOf(atom.chain || ' ');
    }
    this.out.problem(
      line.number,
      text.length < END_OF_COORDINATES
        ? 'This atom is cut short: its coordinates end at column 54.'
        : 'This atom has no three coordinates in columns 31 to 54.',
    );
    return line.at(CHAIN_COLUMN);
  }

  private continuePart(part: string | number, kind: Kind, line: Line): void {
    if (part !== this.part) {
      this.closePart();
      this.out.openAt(kind, line, 0);
      this.part = part;
    }
    this.out.content(line);
  }

  /** `after` is a line that belongs to the enclosing model or entry. */
  private closePart(after?: Line): void {
    this.out.closeTo(this.modelLine ? 2 : 1);
    this.part = undefined;
    if (after) this.out.content(after);
  }

  private endModel(line: Line): void {
    this.closePart(line);
    if (this.modelLine) this.out.closeWith(line);
    else this.out.problem(line.number, 'ENDMDL closes nothing.');
    this.modelLine = 0;
    this.chains.clear();
  }

  private closeOpenModel(): void {
    if (this.modelLine) this.out.problem(this.modelLine, 'This model has no ENDMDL.');
    this.modelLine = 0;
    this.chains.clear();
    this.closePart();
  }
}
