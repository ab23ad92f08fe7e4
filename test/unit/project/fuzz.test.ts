import assert from 'node:assert/strict';
import { caseOf } from '../../../scripts/fuzz/cases';
import { curveIn } from '../../../scripts/fuzz/growth';

describe('a short run of the fuzzer', () => {
  it('finds no crash and no lost byte', async () => {
    for (let number = 0; number < 3000; number++) {
      const { check, text, target } = caseOf(number);
      await check(text).catch((cause) =>
        Promise.reject(new Error(`Case ${number}, ${target}`, { cause })),
      );
    }
  });
});

describe("the fuzzer's test of growth", () => {
  const isCurve = async (cost) => (await curveIn(async (n) => cost(n / 1000), 1000)) !== undefined;

  it('fails a quadratic parser, even one with a large linear part', async () => {
    assert.ok(await isCurve((n) => 20 * n ** 2));
    assert.ok(await isCurve((n) => 20 * n ** 2 + 20 * n));
  });

  it('passes a linear one, a jump at a limit, and work that a limit cuts off', async () => {
    assert.ok(!(await isCurve((n) => 20 * n)));
    assert.ok(!(await isCurve((n) => (n < 2 ? 20 : 100) * n)));
    assert.ok(!(await isCurve((n) => 20 * n * Math.min(n, 4))));
  });
});
