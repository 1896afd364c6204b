const FLAG = /(^|[\s(])--[a-z]/;

/** The core's messages name the command line's options in brackets, or in a later sentence. The window has none. */
export function withoutFlags(message: string): string {
  const [first, ...rest] = message
    .replace(/ \([^()]*\)/g, (aside) => (FLAG.test(aside) ? '' : aside))
    .split(/(?<=\.) /);
  return [first, ...rest.filter((sentence) => !FLAG.test(sentence))].join(' ');
}
