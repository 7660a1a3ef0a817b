/** Tables never change, and the proposal, the window and the review all ask about the same ones. */
export function remembered<Subject extends object, Answer>(
  measure: (subject: Subject) => Answer,
): (subject: Subject) => Answer {
  const known = new WeakMap<Subject, Answer>();
  return (subject) => {
    if (!known.has(subject)) known.set(subject, measure(subject));
    return known.get(subject) as Answer;
  };
}
