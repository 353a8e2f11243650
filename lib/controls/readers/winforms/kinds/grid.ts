import type { Point } from "../../../../desktop/input/backend.ts";
import type { ListControl } from "../../messages/list_control.ts";
import type { Accessible } from "../accessible.ts";

/** What rows and cells ask of their DataGridView. Rows and columns count from 0, without headers. */
export interface Grid extends ListControl {
  rowObject(row: number): Promise<Accessible>;
  cellObject(row: number, column: number): Promise<Accessible>;
  /** `undefined` if the grid shows no row headers. */
  headerObject(row: number): Promise<Accessible | undefined>;
  /** Empty if the grid shows no column headings. */
  headingObjects(): Promise<Accessible[]>;
  /** The texts of a row's cells now. */
  cellsAt(row: number): Promise<string[]>;
  /** The same, as they were when the row's name was read. */
  listedCells(row: number): readonly string[];
  /** A control type of UI Automation, if this version of WinForms gives one. */
  typeOfCell(row: number, column: number): Promise<unknown>;
  /** The same, asked of one cell for all in its column. */
  typeOfColumn(row: number, column: number): Promise<unknown>;
  /** The row at a point of the screen, or -1. */
  rowAt(point: Point): Promise<number>;
  /** The row that has the keyboard, or -1. */
  currentRow(): Promise<number>;
}
