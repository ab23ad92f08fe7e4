import assert from 'node:assert/strict';
import { detected, lines, outline, problemLines } from '../support/parse';

const pem = (label) => lines(`-----BEGIN ${label}-----`, 'QUJD', `-----END ${label}-----`);

describe('PEM', () => {
  it('names each block by its label, and leaves the text between outside', () => {
    const text = pem('CERTIFICATE') + lines('subject=CN = example.com') + pem('X509 CRL');
    assert.deepEqual(outline(text), ['pem CERTIFICATE 1-3', 'pem X509 CRL 5-7']);
  });

  it('reports a lost end, and finds the next block', () => {
    const text = lines('-----BEGIN CERTIFICATE-----', 'QUJD') + pem('CERTIFICATE');
    assert.deepEqual(outline(text), ['pem CERTIFICATE 1-2', 'pem CERTIFICATE 3-5']);
    assert.deepEqual(problemLines(text), [1]);
  });

  it('reports an end with another label', () => {
    assert.deepEqual(
      problemLines(pem('CERTIFICATE').replace('END CERTIFICATE', 'END X509 CRL')),
      [3],
    );
  });

  it('leaves a certificate that code or YAML quotes', () => {
    assert.equal(detected(`ROOT = """\n${pem('CERTIFICATE')}"""\n`), 'none');
    assert.equal(detected(`root: |\n${pem('CERTIFICATE')}`), 'none');
  });

  it('finds both of two joined certificates', () => {
    assert.deepEqual(outline(pem('CERTIFICATE').trimEnd() + pem('X509 CRL')), [
      'pem CERTIFICATE 1-2',
      'pem X509 CRL 3-5',
    ]);
  });

  it('reports a certificate that lost all its line breaks', () => {
    assert.deepEqual(
      problemLines(pem('CERTIFICATE') + pem('CERTIFICATE').replaceAll('\n', ' '), 'pem'),
      [4],
    );
  });
});
