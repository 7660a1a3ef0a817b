import type { Notice } from '../base/notice.ts';
import { newCodeNotices, withCodes } from '../formats/labelled/with-codes.ts';
import type { ReleaseFormat } from '../formats/source.ts';
import { releaseNotices } from '../formats/write-release.ts';
import type { Recipe } from '../recipe/recipe.ts';
import type { Table } from '../table/table.ts';

const wantsCodes = ({ labelled }: Recipe, format: ReleaseFormat): boolean =>
  labelled === 'codes' && format !== 'sav' && format !== 'dta';

/** The release as it goes into a file: one without value labels gets the labels, or else their codes. */
export function tableToWrite(release: Table, recipe: Recipe, format: ReleaseFormat): Table {
  return wantsCodes(recipe, format) ? withCodes(release) : release;
}

/** What a file of this format changes or cannot hold. */
export function exportNotices(release: Table, recipe: Recipe, format: ReleaseFormat): Notice[] {
  return [
    ...releaseNotices(tableToWrite(release, recipe, format), format),
    ...(wantsCodes(recipe, format) ? newCodeNotices(release) : []),
  ];
}
