import { MeshloomError } from '@meshloom/mesh-core';
import { ThreadTeam } from '@meshloom/parallel';
import { describe, expect, it } from 'vitest';

const run = (input, options) =>
  new ThreadTeam(new URL('./ring-program.js', import.meta.url)).run({ partCount: 4, ...input }, options);

describe('a team of threads', () => {
  it.each([1, 3, 5])('delivers the same messages in the same order on %i', async (threads) => {
    expect(await run({}, { threads })).toEqual([
      [1, 2],
      [0, 1],
      [0, 3],
      [2, 3],
    ]);
  });

  it("stops the waiting ranks when one fails, and keeps the error's kind", async () => {
    const error = await run({ failure: 'input' }, { threads: 2 }).catch((caught) => caught);
    expect(error).toBeInstanceOf(MeshloomError);
    expect(error.message).toBe('a:2: it is bad.');
    await expect(run({ failure: 'defect' }, { threads: 2 })).rejects.toThrow(TypeError);
  });

  it('can be stopped in a busy loop', async () => {
    const stopper = new AbortController();
    const options = { threads: 2, signal: stopper.signal, onReport: (event) => stopper.abort(new Error(event)) };
    await expect(run({ failure: 'endless' }, options)).rejects.toThrow('running');
  });
});

describe('shared work', () => {
  it.each([
    [1, 2],
    [2, 4],
    [3, 3],
  ])('comes back in order, to %i owners among %i threads', async (owners, threads) => {
    const team = new ThreadTeam(new URL('./sharing-program.js', import.meta.url));
    const results = (await team.run({ owners, count: 1000 }, { threads })).slice(0, owners);
    const doubled = (rank) => Array.from({ length: 1000 }, (_, k) => [k >> 2, k & 3, rank, k >> 2, k & 3, rank]);
    expect(results.map((own) => own.map((result) => result.slice(0, -1)))).toEqual(results.map((_, k) => doubled(k)));
    if (owners < threads) expect(results.flat().some((result) => result.at(-1) >= owners)).toBe(true);
  });
});
