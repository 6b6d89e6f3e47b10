/** A station's variants: each runs the same year with methods of its own. */
import type { Field } from './fields.ts';
import type { Description } from './schema.ts';

export interface ChosenMethod {
  /** As in "STABLEBL ADJ_U*". */
  readonly method: string;
  readonly field: Field;
}

export interface Variant {
  readonly name: string;
  /** The station's, and then the variant's own. */
  readonly methods: readonly ChosenMethod[];
}

const NAMED_VARIANTS = { default: [], 'adjusted-ustar': ['STABLEBL ADJ_U*'] };

function listed(methods: readonly string[], field: Field): ChosenMethod[] {
  return methods.map((method, index) => ({ method, field: `${field}.${index}` }));
}

export function variantsOf({ variants = ['default'], methods = [] }: Description): Variant[] {
  const shared = listed(methods, 'methods');
  return variants.map((variant, index) => {
    const field = `variants.${index}`;
    if (typeof variant === 'object')
      return { name: variant.name, methods: [...shared, ...listed(variant.methods, `${field}.methods`)] };
    return { name: variant, methods: [...shared, ...NAMED_VARIANTS[variant].map((method) => ({ method, field }))] };
  });
}
