/** The script inside an HTML picture. `deno task viewer` bundles it for ../html.ts. */
import { createActions } from "./actions.ts";
import { writtenColors, writtenSizes } from "./appearance.ts";
import { enableDetails } from "./details.ts";
import { byId } from "./dom.ts";
import { enableFilterMenu } from "./filter_menu.ts";
import { enableFooter } from "./footer.ts";
import { enableGestures } from "./gestures.ts";
import { enableKeyboard } from "./keyboard.ts";
import { enableLegend } from "./legend.ts";
import { Network } from "./network.ts";
import { Physics } from "./physics.ts";
import { enableSaveMenu } from "./save_menu.ts";
import { enableSearch } from "./search.ts";
import { Stage } from "./stage.ts";
import { Store } from "./state.ts";
import { enableStyleMenu } from "./style_menu.ts";

const network = new Network(JSON.parse(byId("data").textContent!));
const store = new Store(
  network,
  { colors: writtenColors(network), sizes: writtenSizes(network) },
);
const stage = new Stage(store, byId("stage"));
const actions = createActions(store, stage, new Physics(store));
byId("title").textContent = network.data.title ?? "";
enableLegend(store);
enableFooter(store, actions);
enableSearch(store, actions.visit);
enableDetails(store, actions);
enableStyleMenu(store);
enableFilterMenu(store);
enableSaveMenu(store, stage);
enableGestures(store, stage, actions);
enableKeyboard(store, actions);
stage.resize();
