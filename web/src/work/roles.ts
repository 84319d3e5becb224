// A column's role, as the options --column and --ignore that give it.
import type { Column, Table } from "../program/types.ts";
import { valuesOf, withValues, type Step } from "./work.ts";

/** The two choices that are no role. */
export const asFound = "";
export const leftOut = "(left out)";

const noColumn = "(none)";

function renamesOf(step: Step): { role: string; column: string }[] {
  return valuesOf(step, "column").map((pair) => {
    const sign = pair.indexOf("=");
    return { role: pair.slice(0, Math.max(sign, 0)), column: pair.slice(sign + 1) };
  });
}

function ignoredBy(step: Step): string[] {
  return valuesOf(step, "ignore").flatMap((names) => names.split(","));
}

export function chosenRole(step: Step, column: Column): string {
  return ignoredBy(step).includes(column.name) ? leftOut : column.role;
}

export function isOverruled(step: Step, column: Column): boolean {
  return chosenRole(step, column) === leftOut || renamesOf(step).some((pair) => pair.column === column.name);
}

export function hasOwnRoles(step: Step): boolean {
  return renamesOf(step).length + ignoredBy(step).length > 0;
}

export function withoutOwnRoles(step: Step): Step {
  return withValues(withValues(step, "column", []), "ignore", []);
}

/** Why the options cannot name the column; empty if they can. */
export function obstacleTo(choice: string, table: Table, column: Column): string {
  if (table.columns.filter((other) => other.name === column.name).length > 1)
    return `Two columns are named ${column.name}. Rename one in the file, and drop it here again.`;
  if (choice === leftOut && column.name.includes(","))
    return "A column with a comma in its name cannot be left out. Rename it in the file, and drop it here again.";
  return "";
}

export function withRole(step: Step, table: Table, column: Column, choice: string): Step {
  const renames = renamesOf(step).filter((pair) => pair.column !== column.name && pair.role !== choice);
  const ignored = ignoredBy(step).filter((name) => name !== column.name);
  const hadRole = table.roles.some((role) => role.name === column.role);
  if (choice === leftOut) ignored.push(column.name);
  else if (choice !== asFound && hadRole && choice !== column.role)
    renames.push({ role: column.role, column: noColumn });
  if (choice !== leftOut && choice !== asFound) renames.push({ role: choice, column: column.name });
  const pairs = renames.map((pair) => (pair.role === "" ? pair.column : `${pair.role}=${pair.column}`));
  return withValues(withValues(step, "column", pairs), "ignore", ignored);
}
