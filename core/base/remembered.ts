/** For what never changes, such as a column or a margin, and is asked about many times. */
export function remembered<Subject extends object, Answer>(
  measure: (subject: Subject) => Answer,
): (subject: Subject) => Answer {
  const known = new WeakMap<Subject, Answer>();
  return (subject) => {
    if (!known.has(subject)) known.set(subject, measure(subject));
    return known.get(subject) as Answer;
  };
}
