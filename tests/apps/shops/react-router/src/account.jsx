import { useEffect } from "react";
import { useNavigate } from "react-router";

export function Account() {
  const navigate = useNavigate();
  useEffect(() => {
    void navigate("/login", { replace: true }); // call: guard
  }, [navigate]);
  return <h1>Account</h1>;
}

export function Orders() {
  const navigate = useNavigate();
  useEffect(() => {
    void navigate("/login"); // bug: back-trap
  }, [navigate]);
  return <h1>Orders</h1>;
}
