"""The notebooks that readers get: their edition, JupyterLab, JupyterLite and launch buttons."""
