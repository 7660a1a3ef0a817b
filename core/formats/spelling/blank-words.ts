const BLANK =
  /^(|n\/?a|n\.a\.?|#n\/a|<na>|nan|nat|null|\\n|\?+|[-–—]+|\.{1,3}|…|#(div\/0!|value!|ref!|name\?|num!|null!|spill!|calc!|nv|wert!|bezug!|zahl!)|err:\d{3})$/i;

const NO_ANSWER =
  /^[([]?(none|nil|missing|blank|empty|unknown|unk|undefined|refused|declined|pending|tb[acd]|no (data|answer|response|value)|not (known|available|applicable|recorded|stated|done|measured|given|tested)|don['’]?t know|dk|n[./]?[dkr]\.?|k\. ?a\.?|unbekannt|inconnu|desconocido|onbekend|x|0000-00-00( 00:00:00)?|\*+|[-+]?(inf|infinity|∞))[)\]]?$/i;

/** How people and programs write that a cell is blank, errors included. */
export function isBlankWord(text: string): boolean {
  return text.length < 12 && BLANK.test(text);
}

/** The same among labels, where Na is sodium, NAT a test and Nan a name. No program writes a blank so. */
export function isBlankLabel(text: string): boolean {
  return isBlankWord(text) && !/^(Na|Nan|Nat|NAT|Null)$/.test(text);
}

/** What a formula that failed shows, such as #DIV/0!. */
export function isErrorWord(text: string): boolean {
  return isBlankWord(text) && /^(#|err:)/i.test(text);
}

/** A label among labels, but no sign that a column of numbers or dates is text. */
export function isNoAnswer(text: string): boolean {
  return NO_ANSWER.test(text);
}

/** A measurement given as a limit, such as <5. */
export function isLimit(text: string): boolean {
  return /^[<>≤≥]/.test(text);
}
