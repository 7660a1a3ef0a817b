export const JOINS_TABLES =
  'It joins the tables. Each new person has the same fresh id in all of them.';
