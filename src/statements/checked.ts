// Written by `npm run prove`, once Coq has accepted every proof. Do not edit.

/** For each theorem, a digest of the text that it was checked against. */
export const CHECKED: Readonly<Record<string, string>> = {
  theorem_1_1: "d946afadfebd7091",
  theorem_1_2: "a4202bd0e112af2a",
  identities: "2b530a0dccc13dc6",
  lemma_2_1: "a8e11349cd2cad76",
  lemma_2_2: "592163a866fc2f58",
  lemma_2_3_norm_at_x: "cbf5933139dc634c",
  lemma_2_3_larger_constant: "d1effa10f0b421e4",
  lemma_2_4: "2e41af43ca9f2ec6",
  corollary_2_5: "88fde972a0210851",
  lemma_2_6: "ea84fe43f559da66",
  eq_14: "52b0104ff35a9c7a",
  eq_15: "2ba5360a74f872f9",
  eq_16: "91f42552779bf823",
  lemma_3_1: "6548b5c4c3e7d554",
  eq_18: "891a4fb6ebee9cee",
  conjecture_newton: "21478429fbd0873",
  cycle_dimension_free: "b2f75cd5a468a51d",
  cycle_stays_close: "44bd8d22f4448a5c",
  cycle_halving: "2a732f91fbc4bff4",
};
