import type { ColumnType } from '../table/table.ts';
import type { Role } from './recipe.ts';

/** The roles that a column of this type can take, the most usual first. */
export function rolesFor(type: ColumnType): Role[] {
  const anyType: Role[] = ['category', 'group', 'id', 'drop'];
  return type === 'text' ? anyType : [type, ...anyType];
}
