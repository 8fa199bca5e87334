/** With 20 claims, enough for a million decided cases. */
export const CAMPAIGN_RUNS = 51_000;

export function campaignFlags(runs) {
  return ["verify", "--runs", `${runs}`, "--seed", "1991", "--arithmetic", "certified"];
}
