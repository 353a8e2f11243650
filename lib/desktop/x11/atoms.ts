/** The names that the ICCCM and EWMH conventions give to properties and messages. */
export const ATOM_NAMES = [
  "ATOM",
  "CARDINAL",
  "STRING",
  "UTF8_STRING",
  "WM_CHANGE_STATE",
  "WM_CLASS",
  "WM_DELETE_WINDOW",
  "WM_NAME",
  "WM_NORMAL_HINTS",
  "WM_PROTOCOLS",
  "WM_SIZE_HINTS",
  "WM_STATE",
  "WM_TRANSIENT_FOR",
  "_GTK_FRAME_EXTENTS",
  "_NET_ACTIVE_WINDOW",
  "_NET_CLIENT_LIST_STACKING",
  "_NET_CLOSE_WINDOW",
  "_NET_CURRENT_DESKTOP",
  "_NET_FRAME_EXTENTS",
  "_NET_MOVERESIZE_WINDOW",
  "_NET_SUPPORTING_WM_CHECK",
  "_NET_WM_DESKTOP",
  "_NET_WM_NAME",
  "_NET_WM_PID",
  "_NET_WM_STATE",
  "_NET_WM_STATE_HIDDEN",
  "_NET_WM_STATE_MAXIMIZED_HORZ",
  "_NET_WM_STATE_MAXIMIZED_VERT",
  "_NET_WM_STATE_SHADED",
] as const;

export type AtomName = typeof ATOM_NAMES[number];

/** The number that one X server has given to each name. */
export type Atoms = Readonly<Record<AtomName, number>>;
