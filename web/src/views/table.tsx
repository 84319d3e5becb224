// A table with its columns' roles, its dropped rows, and the cell that a refusal is about.
import { useSignal } from "@preact/signals";
import { Fragment } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Column, Row, Table } from "../program/types.ts";
import { isReading } from "../state/previewing.ts";
import { changeStep, tellFailure } from "../state/state.ts";
import { asFound, chosenRole, isOverruled, leftOut, obstacleTo, withRole } from "../work/roles.ts";
import type { Step } from "../work/work.ts";
import { countOf } from "./controls.tsx";

interface TableProps {
  step: Step;
  table: Table;
  /** Otherwise the program stopped before it had chosen its rows. */
  isRead: boolean;
}

function RoleList({ step, table, column }: { step: Step; table: Table; column: Column }) {
  // What the user chose is shown until the program has read the table again.
  const pending = useSignal<{ column: Column; role: string } | undefined>(undefined);
  const role =
    isReading.value && pending.value?.column === column ? pending.value.role : chosenRole(step, column);
  const isOtherUse = ![asFound, leftOut, ...table.roles.map((known) => known.name)].includes(role);
  function choose(list: HTMLSelectElement): void {
    const choice = list.value;
    const obstacle = obstacleTo(choice, table, column);
    if (obstacle) {
      list.value = role;
      return tellFailure(obstacle);
    }
    pending.value = { column, role: choice };
    changeStep(withRole(step, table, column, choice));
  }
  return (
    <select
      class={role === asFound || role === leftOut ? "" : "used"}
      aria-label={`Role of ${column.name}`}
      value={role}
      onChange={(event) => choose(event.currentTarget)}
    >
      <option value={asFound} hidden={role !== asFound && !isOverruled(step, column)}>
        {role === asFound ? "not used" : "(undo my choice)"}
      </option>
      {isOtherUse && <option value={role}>{role}</option>}
      {table.roles.map(({ name, meaning }) => (
        <option value={name}>{meaning || name}</option>
      ))}
      <option value={leftOut}>left out</option>
    </select>
  );
}

function RowView({ table, row, withReason }: { table: Table; row: Row; withReason: boolean }) {
  const fault = table.fault?.row === row.index ? table.fault.column : undefined;
  const marks = (column: number) => fault === column && { class: "fault", "aria-describedby": "refusal" };
  return (
    <tr class={row.dropped ? "dropped" : ""} title={row.dropped || undefined}>
      <th scope="row" {...marks(-1)}>
        {row.number}
      </th>
      {row.cells.map((cell, column) => (
        <td class={table.columns[column]?.role ? "" : "unused"} {...marks(column)}>
          {cell}
        </td>
      ))}
      {withReason && <td class="reason">{row.dropped}</td>}
    </tr>
  );
}

function Account({ table, isRead }: TableProps) {
  const unused = table.columns.filter((column) => column.role === "").map((column) => column.name);
  return (
    <ul class="account">
      <li>
        <b>{table.name}</b> has {countOf(table.row_count, "row")}
        {isRead && `, of which ${table.kept.toLocaleString("en")} ${table.kept === 1 ? "is" : "are"} used`}.
      </li>
      {table.dropped.map(({ reason, rows }) => (
        <li>
          {countOf(rows, "row")} dropped: {reason}.
        </li>
      ))}
      {unused.length > 0 && <li>Not used: {unused.join(", ")}.</li>}
    </ul>
  );
}

function Rows({ table, width }: { table: Table; width: number }) {
  const gap = (rows: number) =>
    rows > 0 && (
      <tr>
        <td class="gap" colspan={width + 1}>
          … {countOf(rows, "row")} not shown
        </td>
      </tr>
    );
  return (
    <tbody>
      {table.rows.map((row, at) => (
        <Fragment key={row.index}>
          {gap(row.index - (table.rows[at - 1]?.index ?? -1) - 1)}
          <RowView table={table} row={row} withReason={table.dropped.length > 0} />
        </Fragment>
      ))}
      {gap(table.row_count - (table.rows.at(-1)?.index ?? -1) - 1)}
    </tbody>
  );
}

/** Within its box, so that the page itself stays still. */
function scrollToFault(box: HTMLElement | null): void {
  const cell = box?.querySelector<HTMLElement>(".fault");
  if (!box || !cell) return;
  box.scrollTo(
    cell.offsetLeft - (box.clientWidth - cell.clientWidth) / 2,
    cell.offsetTop - box.clientHeight / 2,
  );
}

export function TableView(props: TableProps) {
  const { step, table } = props;
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => scrollToFault(box.current), [table.fault?.row, table.fault?.column]);
  const columns = table.columns.slice(0, table.rows[0]?.cells.length);
  return (
    <>
      <Account {...props} />
      <div class="sheet" ref={box} role="group" aria-label={table.name} tabindex={0}>
        <table>
          <thead>
            <tr>
              <th scope="col">Row</th>
              {columns.map((column) => (
                <th scope="col">
                  {column.name}
                  <RoleList step={step} table={table} column={column} />
                </th>
              ))}
              {table.dropped.length > 0 && <th scope="col">Dropped</th>}
            </tr>
          </thead>
          <Rows table={table} width={columns.length} />
        </table>
      </div>
    </>
  );
}
