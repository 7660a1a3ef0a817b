import { NOT_COVERED } from '../../core/wording/guarantee.ts';

export type Passage = readonly [title: string, text: string];

export const BASICS: readonly Passage[] = [
  [
    'What the app does',
    'It finds the main patterns in your table, such as “taller people weigh more”, and where each row lies along each pattern. It scrambles those positions at random and builds new rows from them. The patterns survive; the rows no longer describe your people.',
  ],
  [
    'Open',
    'Your file is the source. It is never changed. Look over the table, and correct the sheet, the header row or a column’s type if it was read wrongly. “Leave people out” takes a list of those who opted out, or a condition such as an age limit.',
  ],
  [
    'Columns',
    'Each column gets a role. Names, numbers that identify people and free text should be dropped. The app proposes this where it can tell, but only you know your data. The People tab says whether a person has several rows. The buttons beside a column coarsen it, set its bounds, and compare it with the release.',
  ],
  [
    'Method',
    'Keep the defaults unless you have a reason. Your settings together are a recipe, which you can save and load for another file with the same columns.',
  ],
  [
    'Review',
    'The new table is the release. The review tries to find your people in it, and measures how well it keeps their statistics. Its verdict is Pass, Caution or Stop.',
  ],
  [
    'Export',
    'Sign with your name and purpose, and export. You get one folder to send: the release, its codebook, the report, and a certificate, which your office’s key signs once you have made one. The record stays in History, and is as confidential as the source.',
  ],
  [
    'Keyboard',
    'Tab moves between controls, and Space or Enter uses one. The arrow keys move between tabs and between the cards of the Method step. In a table, the arrows, Page Up, Page Down, Home and End scroll. Escape closes a dialog or cancels a run. The menus show their shortcuts.',
  ],
];

export const CHOOSING: readonly Passage[] = [
  [
    'In short',
    'Choose Rotate (O) in realistic mode. If you are curious, the Compare tab of the Review step runs all three variants on your table and recommends one.',
  ],
  [
    'Rotate (O)',
    'Each released row is drawn afresh from the shape of the table, so none stems from one person. It is the most private variant, and the one to use on a table with few columns.',
  ],
  [
    'Shuffle (P)',
    'Each row’s position along each pattern is dealt out to another row. Averages stay exact even in paper mode, but real positions are used again. In paper and moments mode, real values can come back where there is one column, or one that outweighs the rest.',
  ],
  [
    'Flip (J)',
    'Each row keeps its distance along each pattern, and only the side is drawn at random. Someone who holds a person’s real values can often find that person’s released row, so expect the review to warn you.',
  ],
  [
    'Realistic mode',
    'For a release that people will read, chart and tabulate. Values stay in range, whole numbers stay whole, blanks keep their pattern, and sums and orders between columns hold. Totals and counts carry a little noise, so that no one person shows through them. Only the number of people is exact.',
  ],
  [
    'Moments mode',
    'For analysts who fit linear models. Means and covariances of complete numeric columns are exactly those of the source, but single values may be impossible. Use it only once for the same people: two such releases could be subtracted.',
  ],
  [
    'Paper mode',
    'The algorithm as Perkonoja and Virta published it in “Asymptotic utility of spectral anonymization” (2024). Their theorems cover this mode alone, on bell-shaped numbers without blanks. The other two modes go beyond the paper.',
  ],
  [
    'Guaranteed mode',
    'For when passing the checks is not enough. The app reads your table only as counts with noise added, so that the release is nearly as likely with any one person as without them. This is differential privacy. It needs thousands of people, loses rare labels and extreme values, and keeps relations between pairs of columns only. Each release spends a budget, epsilon, and History adds up what has been spent on the same people.',
  ],
];

export const LIMITS: readonly Passage[] = [
  [
    'No guarantee',
    'Outside guaranteed mode, the review measures known attacks. Passing it does not rule out others, and is not differential privacy. No mode makes the release anonymous in law. The decision to share is yours.',
  ],
  ['What guaranteed mode does not cover', NOT_COVERED.join(' ')],
  [
    'What is true of a group',
    'The release is made to keep patterns. If nearly all smokers over 60 in your table have one illness, the release shows it, and that says something about each of them.',
  ],
  [
    'Releases add up',
    'Each release of the same people, and each release of a table that differs by a few rows, gives an attacker more. The review warns of those in this computer’s History, and cannot know of others. Send the same file again rather than making a new one.',
  ],
  [
    'Several rows for one person',
    'Where the People tab says that rows belong together, each person or household is protected as one, in realistic mode. The app finds most such tables, but not all, so check that tab. Ties between different people, such as relatives in two households, are not protected as one.',
  ],
  [
    'What is kept as it is',
    'Column names and descriptions, the number of people and common labels go into the release. So can a value that many people share, such as zero. Paper and moments mode keep counts exactly too. If a name or a label is itself a secret, change it in the source first.',
  ],
  [
    'Small and wide tables',
    'With few rows, or nearly as many columns as rows, the patterns are the people. No setting mends that: drop columns, or do not release.',
  ],
  [
    'The key',
    'Whoever has a run’s key can undo Shuffle and Flip. The key is in the record, so guard the record, and this computer, as you guard the source.',
  ],
  [
    'Decisions about people',
    'No released row is a real person. Use the release to explore, to teach and to develop an analysis, and confirm what matters on the source.',
  ],
];

/** By the id of each check. */
export const CHECKS: readonly (readonly [id: string, ...Passage])[] = [
  [
    'guarantee',
    'Guarantee',
    'In guaranteed mode, states what is proved, in place of the attacks. An epsilon above 4 is a caution.',
  ],
  [
    'copies',
    'Copies',
    'Looks through all rows for released ones that equal a real one. In a table of a few categories some do by chance, and that is allowed for.',
  ],
  [
    'closeness',
    'Closeness',
    'Looks for released rows that are a real row with small changes, by comparing with how near real rows lie to one another.',
  ],
  [
    'real-values',
    'Real values',
    'Looks for values that only one person has, such as an exact income, and that turn up again in the release.',
  ],
  [
    'outliers',
    'Outliers',
    'Takes the most unusual people, who are the easiest to recognise, and looks for a released look-alike of each.',
  ],
  [
    'exceptions',
    'Exceptions',
    'Looks for what only a few people have, such as the only blank or one huge income, and whether the release shows it.',
  ],
  [
    'membership',
    'Membership',
    'Rehearses on half of your table, then plays attackers who hold other rows from the same population and try to tell who was in the half. A coin toss scores 50%.',
  ],
  [
    'attacks',
    'Attacks',
    'Plays an attacker who tries to single a person out, to link two files, or to guess a secret column from known ones.',
  ],
  [
    'spectral-linkage',
    'Spectral linkage',
    'Plays an attacker who knows how the method works and holds real values. It matters most for Flip (J).',
  ],
  [
    'structure',
    'Structure',
    'Looks for weak points in the table and its settings: too few rows, too many columns, an identifier left in, several rows for one person.',
  ],
  [
    'earlier-releases',
    'Earlier releases',
    'Looks in History for releases about some of the same people. One is a caution. It is a stop where both keep exact totals. Guaranteed releases pass while their epsilons add up to 4 or less.',
  ],
  [
    'distributions',
    'Distributions',
    'Compares each column, taken alone, before and after: its average, spread, shape and blanks, and what was lost when rare labels were pooled.',
  ],
  [
    'correlations',
    'Correlations',
    'Compares how strongly each pair of numeric columns moves together, before and after.',
  ],
  [
    'associations',
    'Associations',
    'Compares two-way tables of categories, and numbers by category.',
  ],
  [
    'gaps',
    'Gaps',
    'Compares the differences between related dates or amounts, such as the length of a stay.',
  ],
  [
    'consistency',
    'Consistency',
    'Looks for a column that follows from others in the source, such as a tax, and no longer does.',
  ],
  [
    'histories',
    'Histories',
    'Where a person has several rows, compares how many, and how each follows the one before.',
  ],
  [
    'tell-apart',
    'Realism',
    'Trains a model to tell released rows from real ones. If it cannot, the release looks real.',
  ],
  [
    'regression',
    'Regression',
    'Fits the same regression to source and release, and compares the answers.',
  ],
  [
    'standard-errors',
    'Standard errors',
    'Says by how much analysts should widen their margins of error in realistic mode.',
  ],
  [
    'theorems',
    'Means and covariances',
    'Compares the errors with those that the paper’s theorems predict for paper mode.',
  ],
  [
    'assumptions',
    'The theorems’ assumptions',
    'Says whether your table is of the kind that those theorems describe.',
  ],
];
