import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { contributes } from '../../../package.json';
import { extensionPage } from '../../../scripts/extension-page';
import { DIST } from '../../../scripts/paths';

describe('the bundle that every window loads', () => {
  const text = readFileSync(join(DIST, 'extension.js'), 'utf8');

  it('holds the activation alone', () => {
    assert.ok(
      text.length < 8000,
      'Import this from src/editor/extension.ts, which is loaded later.',
    );
  });

  it('declares no error, which the features would not know for one of theirs', () => {
    assert.doesNotMatch(text, /extends Error/);
  });
});

describe("the menus of the views' rows", () => {
  it('depend on the row alone, since a context key that changes during a refresh is a TreeError', () => {
    for (const { when } of contributes.menus['view/item/context'])
      assert.match(when, /^view == [\w.]+ && viewItem =~ \/[^ ]+\/$/);
  });
});

describe("the extension's page", () => {
  const page = extensionPage().replace(/^```[^]*?^```$|`[^`\n]*`/gm, '');
  const addresses = (pattern) => [...page.matchAll(pattern)].map(([, address]) => address);

  it('has no picture, which VS Code would show as broken', () =>
    assert.doesNotMatch(page, /!\[|<img/));

  it('links only to its own headings', () => {
    const anchors = addresses(/<a id="([^"]+)">/g).map((id) => `#${id}`);
    const links = addresses(/\]\((?!https:)([^)]+)\)/g);
    assert.ok(links.includes('#editor'));
    assert.deepEqual(
      links.filter((link) => !anchors.includes(link)),
      [],
    );
  });
});
