"""Large-neighbourhood search: free a few holders that share wards or theatres, and anneal only those."""
