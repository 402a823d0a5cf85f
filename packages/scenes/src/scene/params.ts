export type ParamValue = string | number;

type ParamOf<Spec extends string> = Spec extends `${infer Name}:int`
  ? { [Key in Name]: number }
  : { [Key in Spec]: string };

type NamedParams<Route extends string> = Route extends `${string}{${infer After}`
  ? After extends `{${infer Rest}`
    ? NamedParams<Rest>
    : After extends `${infer Spec}}${infer Rest}`
      ? ParamOf<Spec> & NamedParams<Rest>
      : unknown
  : Route extends `${string}*`
    ? { '*': string }
    : unknown;

/** The type of `req.params` for a route: `/users/{id:int}` gives `{ id: number }`. */
export type Params<Route extends string> = string extends Route
  ? Record<string, ParamValue>
  : { [Key in keyof NamedParams<Route>]: NamedParams<Route>[Key] };

/** A group's prefix and a path in it. Where either is unknown, so are the parameters. */
export type Joined<Prefix extends string, Path extends string> = Prefix extends ''
  ? Path
  : string extends Prefix | Path
    ? string
    : `${Prefix}${Path}`;
