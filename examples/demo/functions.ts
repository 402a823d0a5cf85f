import { setTimeout as sleep } from 'node:timers/promises';
import { NetSceneProtobuf } from 'netscene';
import { defineFunction } from 'netscene/rpc';
import protobuf from 'protobufjs';
import { z } from 'zod';

const PRICES = { small: 3, medium: 4, large: 5 };
const DELIVERY_FEE = 2;

export const functions = {
  add: defineFunction({
    description: 'Adds two numbers.',
    input: z.object({ a: z.number(), b: z.number() }),
    output: z.number(),
    run: ({ a, b }) => a + b,
  }),

  quote: defineFunction({
    description: 'Prices an order of tea.',
    input: z.object({
      cups: z.array(
        z.object({ size: z.enum(['small', 'medium', 'large']), count: z.int().min(1) }),
      ),
      handover: z.discriminatedUnion('by', [
        z.object({ by: z.literal('pickup') }),
        z.object({ by: z.literal('delivery'), address: z.string().min(1) }),
      ]),
      note: z.string().optional(),
    }),
    output: z.object({ total: z.number(), note: z.string().optional() }),
    run({ cups, handover, note }) {
      const fee = handover.by === 'delivery' ? DELIVERY_FEE : 0;
      return {
        total: cups.reduce((sum, { size, count }) => sum + PRICES[size] * count, fee),
        note,
      };
    },
  }),

  count: defineFunction({
    description: 'Streams the numbers from 1, five a second.',
    input: z.object({ to: z.int().max(1000) }),
    output: z.number(),
    async *run({ to }, { signal }) {
      for (let next = 1; next <= to; next++) yield sleep(200, next, { signal });
    },
  }),
};

const { root } = protobuf.parse(`syntax = "proto3";
  message GreetReq { string name = 1; }
  message GreetResp { string text = 1; }`);

export class Greet extends NetSceneProtobuf {
  static override type = 11;
  static override request = root.lookupType('GreetReq');
  static override response = root.lookupType('GreetResp');

  doScene({ name }: { name: string }): object {
    return { text: `Hello, ${name || 'world'}` };
  }
}
