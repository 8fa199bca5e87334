// Peak memory of the million-case campaign against a run a tenth its size.
import { CAMPAIGN_RUNS, campaignFlags } from "../campaign.js";
import { centercheck, rounded, scratch, show } from "../command.js";

const rows: Record<string, Record<string, number>> = {};
for (const runs of [CAMPAIGN_RUNS / 10, CAMPAIGN_RUNS]) {
  const { stdout, seconds, megabytes } = centercheck(...campaignFlags(runs), "--out", scratch(), "--json");
  const cases = (JSON.parse(stdout) as { claims: { cases: number }[] }).claims.reduce(
    (sum, claim) => sum + claim.cases,
    0,
  );
  rows[`--runs ${runs}`] = {
    cases,
    seconds: rounded(seconds),
    "cases/s": rounded(cases / seconds),
    "peak MB": Math.round(megabytes),
  };
}
show("verify --arithmetic certified, all claims, all cores", rows);
const [tenth, whole] = Object.values(rows).map((row) => row["peak MB"]);
console.log(`Ten times the cases take ${rounded(whole / tenth)} times the memory.`);
