/** Every path in a JSON value, as `.curve[].testable`, and each leaf again with its type, as `.budget: number`. */
export function fieldsOf(json) {
  const fields = new Set();
  const visit = (value, path) => {
    if (path !== '') fields.add(path);
    if (Array.isArray(value)) for (const item of value) visit(item, `${path}[]`);
    else if (typeof value !== 'object') fields.add(`${path}: ${typeof value}`);
    else for (const [key, item] of Object.entries(value ?? {})) visit(item, `${path}.${key}`);
  };
  visit(json, '');
  return [...fields].sort();
}
