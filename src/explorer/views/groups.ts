import { groupsFigure } from "../../figures/line/groups.js";
import { sub } from "../../figures/line/rows.js";
import { chainArrays } from "../../paper/line/chain-arrays.js";
import { counted } from "../../problem/format.js";
import { requireBoth, requireLine, type View } from "./view.js";

export const groups: View = {
  title: "Groups",
  panel(solved) {
    requireLine(solved, "The arrays and their groups");
    requireBoth(solved);
    const arrays = chainArrays(solved.instance);
    const j = Math.min(solved.scene.step ?? arrays.n, arrays.n);
    const described = arrays.groups.map(({ first, last }, at) => {
      const members = first < last ? `barriers ${first} to ${last}` : `barrier ${first}`;
      return `${sub("G", at + 1)}: ${members}, σ = (${arrays.barrierOrder(at + 1).join(", ")})`;
    });
    return {
      figure: groupsFigure(solved.instance, j),
      caption: `${counted(described.length, "group")}. ${described.join("; ")}.`,
      stepper: { label: "j", value: j, most: arrays.n, rest: "last" },
    };
  },
};
