const LONGEST = 18;
const ENDINGS = /\.(?:b?gz|xz|zst|log|txt|out|jsonl?|ndjson)(?=$|[.-])/gi;

function clipped(name: string): string {
  return name.length > LONGEST ? `${name.slice(0, 7)}…${name.slice(8 - LONGEST)}` : name;
}

/** For each path, the shortest of its usual abbreviations that no other has: `api` for `logs/api.log.gz`. */
export function shortNamesOf(paths: readonly string[]): string[] {
  const forms = paths.map((path, i) => {
    const [file = path, folder] = path.split(/[\\/]/).reverse();
    const stem = file.replace(ENDINGS, '') || file;
    const nested = folder === undefined ? [] : [`${folder}/${stem}`];
    return [stem, ...nested, file, `${stem} ${i + 1}`].map(clipped);
  });
  const uses = new Map<string, number>();
  for (const form of forms.flatMap((each) => [...new Set(each)])) {
    uses.set(form, (uses.get(form) ?? 0) + 1);
  }
  return forms.map((each, i) => each.find((form) => uses.get(form) === 1) ?? String(i + 1));
}
