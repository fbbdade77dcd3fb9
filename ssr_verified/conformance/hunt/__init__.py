"""The search for one solver's own worst input, guided by the share of ε that its answers use."""
