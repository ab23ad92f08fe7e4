import assert from 'node:assert/strict';
import { fields, lines, outline, problemLines } from '../support/parse';
import { diff } from '../../../src/operations/compare/diff';
import { runOf } from '../support/run';

describe('LDIF', () => {
  it('runs an entry from its dn to a blank line, without the comments around it', () => {
    const text = lines(
      'version: 1',
      '# a folded',
      ' comment',
      'dn: dc=a',
      'dc: a',
      '# end',
      '',
      'DN: dc=b',
    );
    assert.deepEqual(outline(text), ['entry dc=a 4-5', 'entry dc=b 8-8']);
  });

  it('unfolds and decodes values, and lists repeated attributes', () => {
    const text = lines('dn: cn=pri', ' nter', 'l:: QsO8', ' cm8=', 'ou: a', 'ou: b');
    assert.deepEqual(fields(text, 'entry', ['name', 'l', 'ou']), [
      ['cn=printer', 'Büro', ['a', 'b']],
    ]);
  });

  it('keeps binary values in base64', () => {
    assert.deepEqual(fields(lines('dn: dc=a', 'photo:: /9j/4A=='), 'entry', ['photo']), [
      ['/9j/4A=='],
    ]);
  });

  it('reports a line that lost its fold and attributes with no dn, but not a search result', () => {
    const text = lines(
      'dn: dc=a',
      'dc: a',
      'lost fold',
      '',
      'dc: b',
      'o: b',
      '',
      'search: 2',
      'result: 0',
    );
    assert.deepEqual(problemLines(text), [3, 5]);
  });

  it('is compared by decoded values, and by attribute names in any case', async () => {
    const changed = async (a, b) => Object.values(await diff(runOf({ a, b }))).flat().length;
    const before = lines('dn: uid=a,dc=b', 'l: Büro', 'objectClass: top');
    assert.equal(
      await changed(before, lines('DN: UID=a, dc=b', 'OBJECTCLASS:top', 'L:: QsO8cm8=')),
      0,
    );
    assert.equal(await changed(before, before.replace('Büro', 'büro')), 1);
    assert.equal(await changed(before, before.replace('l: Büro', 'l:: QsO8cm8g')), 1);
  });
});
