import type { Code, Declared, StataDeclared } from '../../table/declared.ts';
import { relabelled } from '../dataset/labels.ts';
import type { Plan } from '../plan.ts';
import { decoderFor } from './encoding.ts';
import type { Variable } from './variable.ts';

type ValueLabels = Variable['valueLabels'];

function* textsOf(variables: readonly Variable[]): Generator<string> {
  for (const { name, description = '' } of variables) yield* [name, description];
  for (const labels of new Set(variables.map((each) => each.valueLabels))) yield* labels.values();
  for (const variable of variables) if (variable.type === 'string') yield* variable.texts;
}

/** Calls `make` once for each object, so that what variables share stays shared. */
function memoized<From extends object, To>(make: (from: From) => To): (from: From) => To {
  const made = new Map<From, To>();
  return (from) => {
    const result = made.get(from) ?? make(from);
    made.set(from, result);
    return result;
  };
}

/** The variables with every string turned from the file's bytes into text. */
export function decoded(
  variables: readonly Variable[],
  encoding: string | undefined,
  plan: Plan,
): Variable[] {
  const decode = decoderFor(textsOf(variables), encoding, plan);
  const code = (raw: Code): Code => (typeof raw === 'string' ? decode(raw) : raw);
  const labelsOf = memoized(
    (labels: ValueLabels): ValueLabels =>
      new Map(Array.from(labels, ([key, text]) => [code(key), decode(text)])),
  );
  const setOf = memoized((set: NonNullable<StataDeclared['labelSet']>) => ({
    name: decode(set.name),
    variables: set.variables.map(decode),
  }));
  const declaredOf = ({ missing, stata, ...rest }: Declared): Declared => ({
    ...rest,
    ...(missing && { missing: { ...missing, values: missing.values.map(code) } }),
    ...(stata && {
      stata: {
        ...stata,
        format: decode(stata.format),
        ...(stata.labelSet && { labelSet: setOf(stata.labelSet) }),
      },
    }),
  });
  return variables.map((variable): Variable => {
    const described = {
      name: decode(variable.name),
      description: variable.description ? decode(variable.description) : undefined,
      valueLabels: labelsOf(variable.valueLabels),
      declared: declaredOf(variable.declared),
    };
    if (variable.type === 'numeric') return { ...variable, ...described };
    const { codes, labels: texts } = relabelled(variable.codes, variable.texts, decode);
    return { ...variable, ...described, codes, texts };
  });
}
