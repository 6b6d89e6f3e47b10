/** Guesses which known word a misspelt one was meant to be. */
import { closest, distance } from 'fastest-levenshtein';

/** The known word that `word` is most likely a slip for, if any is near. */
export function likelyWord(word: string, known: readonly string[]): string | undefined {
  if (known.length === 0 || word.length > 200) return undefined;
  const nearest = closest(word, known);
  return distance(word, nearest) <= Math.max(2, word.length / 3) && distance(word, nearest) < word.length ? nearest : undefined;
}

/** The cure for an unknown word: the likely one, or else all of them. */
export function suggestion(word: string, known: readonly string[]): string {
  const likely = likelyWord(word, known);
  return likely ? `Did you mean ${likely}?` : `Use one of ${known.join(', ')}.`;
}
