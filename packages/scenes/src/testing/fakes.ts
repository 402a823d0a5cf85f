import type { Provider, Service } from '../scene/service.js';
import type { Override, Overrides } from '../services/container.js';

export interface Fake {
  readonly id: symbol;
  readonly provider: Provider<unknown>;
}

/** It works on the app's provider, in place of its own. */
interface PartFake extends Fake {
  readonly partsFor: (real: unknown) => object;
}

/** Puts `instance` in a service's place, for `testApp`. */
export function fake<T>({ id }: Service<T>, instance: NoInfer<T>): Fake {
  return { id, provider: { create: () => instance } };
}

/**
 * Replaces some members of a service, and keeps the rest, for `testApp`.
 * @param parts those members, or a function that makes them from the real instance
 */
export function fakePart<T>(
  service: Service<T>,
  parts: NoInfer<Partial<Awaited<T>> | ((real: Awaited<T>) => Partial<Awaited<T>>)>,
): Fake {
  const partsFor = (real: unknown): object =>
    typeof parts === 'function' ? parts(real as Awaited<T>) : parts;
  const part: PartFake = { ...fake<unknown>(service, parts), partsFor };
  return part;
}

/** Fakes of one service apply in turn, each to what the earlier ones have left. */
export function overridesOf(fakes: readonly (Fake | PartFake)[]): Overrides {
  const overrides = new Map<symbol, Override>();
  for (const one of fakes) {
    const earlier = overrides.get(one.id);
    overrides.set(one.id, (own) => {
      if (!('partsFor' in one)) return one.provider;
      const real = earlier?.(own) ?? own;
      return real && withParts(real, one);
    });
  }
  return overrides;
}

/** Lets a provider dispose of the instance that it made. */
const realInstances = new WeakMap<object, unknown>();

function withParts(provider: Provider<unknown>, { partsFor }: PartFake): Provider<unknown> {
  const patch = (real: unknown): object => patched(Object(real), partsFor(real));
  return {
    ...provider,
    create(from: never) {
      const made = provider.create(from);
      return made instanceof Promise ? made.then(patch) : patch(made);
    },
    dispose: provider.dispose && ((made) => provider.dispose?.(realInstances.get(Object(made)))),
  } as Provider<unknown>;
}

/** The real instance is left as it is: it may be frozen, or shared with other tests. */
function patched(real: object, parts: object): object {
  const shell = typeof real === 'function' ? real.bind(undefined) : Object.create(real);
  const proxy: object = new Proxy(shell, {
    get(_shell, key) {
      if (Object.hasOwn(parts, key)) return Reflect.get(parts, key);
      const member: unknown = Reflect.get(real, key);
      if (typeof member !== 'function') return member;
      // Private fields are only on the real one.
      return new Proxy(member, {
        apply: (method, _this, args) => Reflect.apply(method, real, args),
      });
    },
    set: (_shell, key, value) => Reflect.set(real, key, value),
  });
  realInstances.set(proxy, real);
  return proxy;
}
