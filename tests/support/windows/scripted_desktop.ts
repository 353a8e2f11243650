const TITLES = { 1: "Target", 2: "Updater", 3: "Dialog" };

/**
 * A desktop that refuses as a test tells it to, which Wine and openbox never
 * do. Window 1 is the target, window 2 is in front, and 3 is a popup of 1.
 * `tactics` maps each tactic's name to what the desktop does about it.
 */
export function scriptedDesktop(tactics, initial = {}) {
  const state = {
    front: 2,
    exists: true,
    visible: true,
    shown: "normal",
    restores: true,
    modal: 0,
    obstacles: {},
    ...initial,
  };
  const calls: string[] = [];
  const system = {
    foreground: () => state.front,
    exists: (id) => id !== 1 || state.exists,
    title: (id) => TITLES[id],
    pid: () => 0,
    owner: (id) => id === 3 ? 1 : 0,
    visible: () => state.visible,
    state: () => state.shown,
    obstacles: () => state.obstacles,
    modalDialog: () => state.modal,
    requestState(_id, wanted) {
      calls.push(wanted);
      if (state.restores) state.shown = "normal";
    },
    activationTactics: Object.entries(tactics).map(([name, respond]) => ({
      name,
      attempt(id) {
        calls.push(name);
        respond(state, id);
      },
    })),
  };
  const target = {
    id: 1,
    get exists() {
      return state.exists;
    },
    toString: () => '"Target"',
  };
  return { system, target, state, calls };
}
