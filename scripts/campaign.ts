/** With 23 claims, enough for a million decided cases. */
export const CAMPAIGN_RUNS = 44_000;

export function campaignFlags(runs: number): string[] {
  return ["verify", "--runs", `${runs}`, "--seed", "1991", "--arithmetic", "certified"];
}
