import { useState } from "react";
import { FIXED } from "../fixed.js";
import { useQuery } from "../navigation.js";
import { NewPage } from "../pages/NewPage.jsx";

export function New({ section }) {
  const { query, setQuery } = useQuery();
  const [step, setStep] = useState(Number(query.step ?? 0)); // bug: wizard-step
  function showStep(next) {
    setStep(next);
    void setQuery({ step: next });
  }
  return <NewPage section={section} step={FIXED ? undefined : step} onStep={showStep} />;
}
