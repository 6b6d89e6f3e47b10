/** The kinds of value that station.json's fields take. */
import * as z from 'zod/mini';

export const between = (least: number, most: number): z.ZodMiniNumber<number> => z.number().check(z.gte(least), z.lte(most));
export const whole = (least: number, most: number): z.ZodMiniNumber<number> => z.int().check(z.gte(least), z.lte(most));
export const year = (): z.ZodMiniNumber<number> => whole(1900, 2200);

/** Adds the sentence that the published schema shows. */
export function about<T extends z.ZodMiniType>(schema: T, description: string): T {
  z.globalRegistry.add(schema, { description });
  return schema;
}

/** Null is the same as leaving the field out. */
export function optional<T>(schema: z.ZodMiniType<T>): z.ZodMiniOptional<z.ZodMiniType<T | undefined>> {
  const withoutNull = z.transform((value: T | null) => value ?? undefined);
  return z.optional(z.pipe(z.nullable(schema), withoutNull));
}

/** Text, for which a number may stand without its quotes. */
export function quoted<T extends string>(text: z.ZodMiniType<T, string>): z.ZodMiniType<T> {
  const asText = z.transform((value: T | number) => String(value));
  return z.pipe(z.pipe(z.union([text, z.number()]), asText), text);
}

export function matching(pattern: RegExp, wanted: string): z.ZodMiniType<string> {
  return quoted(z.string().check(z.regex(pattern, `must be ${wanted}`)));
}

export const path = (): z.ZodMiniType<string> => matching(/^.+$/, 'a name');

export function archives(): z.ZodMiniType<string | string[]> {
  const places = z.union([path(), z.array(path()).check(z.minLength(1))]);
  return about(places, "A folder or file, or a list of them, from the bucket's root: archives/kdsm/");
}

/** Where an airport, a sounding station or a tower stands. */
export const PLACE = {
  id: about(matching(/^[A-Za-z0-9]{1,8}$/, '1 to 8 letters or digits'), 'The WBAN number if there is one'),
  name: optional(about(quoted(z.string().check(z.maxLength(200))), 'For the report')),
  latitude: about(between(-90, 90), 'Degrees north'),
  longitude: about(between(-180, 180), 'Degrees east: negative in the Americas'),
  elevation: about(between(-500, 9000), 'Metres above sea level'),
};
