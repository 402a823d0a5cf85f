import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from '../../../../test/support/seed.js';
import { SharedPipe } from './shared-pipe.js';

test('bytes come out in order, around the ring and past the wrap of its counters', () => {
  fc.assert(
    fc.property(
      fc.array(fc.uint8Array({ maxLength: 16 })),
      fc.constantFrom(0, 2 ** 31 - 9, -9),
      (writes, start) => {
        const pipe = SharedPipe.ofSize(16);
        new Int32Array(pipe.memory, 0, 2).fill(start);
        const out = [];
        const drain = () => out.push(pipe.read() ?? Buffer.alloc(0));
        for (const bytes of writes) pipe.write(Buffer.from(bytes), drain);
        drain();
        expect(Buffer.concat(out)).toEqual(Buffer.concat(writes));
      },
    ),
    runs(300),
  );
});
