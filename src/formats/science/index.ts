import type { Format } from '../../engine/blocks/format';
import { fasta } from './fasta';
import { fastq } from './fastq';
import { genbank } from './genbank';
import { pdb } from './pdb';
import { sdf } from './sdf';

export const SCIENCE_FORMATS: readonly Format[] = [fasta, fastq, genbank, pdb, sdf];
