// biome-ignore lint/style/noRestrictedImports: the entry of the view
import "./notice/notice.js";
