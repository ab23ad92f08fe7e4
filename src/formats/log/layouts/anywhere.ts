import { BARE_TAIL, TAILS } from '../../../engine/layouts/inference/choices';

const SOME_COLUMNS = '{?{!{_:gap}{level:firm}}{_:column}}'.repeat(3);

/** Lines with a stamp and a level start a message in any log. */
export const ANYWHERE: readonly string[] = [
  `{?[}{time}${SOME_COLUMNS}{_:gap}{level:firm}{=${TAILS[0]}|${TAILS[1]}|${BARE_TAIL}}`,
  `{?[}{level:firm}{_:gap}{?[}{time:dated}{=${TAILS[0]}|${TAILS[1]}|${BARE_TAIL}}`,
];

/** Layouts with no `hint` of their own have one of these on a first line. */
export const HINT =
  /\d:\d\d?:\d|\d{4}.\d\d.\d\d.\d\d[:.-]\d\d|\d{4} \d\d?[-.]\d\d?[-.]\d|^(?:\{ ?"|\[ *\d+\.\d{3}|[[(]?1\d{9}|\d{6,8}\D\d{6}|@40{7}| *\d+\.\d{3} +\d+ |[A-Z]{1,5}-?\d{3,10}[A-Z]?[: ]|\[(?:info|warn|error|debug)|\[pod\/|[\w.-]+[-_]\d +\| )|\| \{"|(?:^| |\[)(?:INFO|WARN|ERRO|DEBU|TRAC|FATA|CRITICAL|SEVERE|NOTICE|level=|lvl=)/;
