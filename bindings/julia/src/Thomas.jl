"Thomas decomposition of polynomial and differential systems. Start with [`decompose`](@ref)."
module Thomas

# Other algebra packages export names such as `degree`, so the rest is reached as `Thomas.degree`.
export decompose, equations, inequations, ThomasError

include("C.jl")
using .C: Handle, ThomasError

include("text.jl")
include("ranking.jl")
include("polynomial.jl")
include("expression.jl")
include("options.jl")
include("results.jl")
include("problem.jl")
include("decompose.jl")
include("sets.jl")
include("points.jl")
include("saved.jl")
include("stream.jl")

end
